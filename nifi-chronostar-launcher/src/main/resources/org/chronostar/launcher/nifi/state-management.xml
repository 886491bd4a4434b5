<?xml version="1.0" encoding="UTF-8"?>
<stateManagement>
    <local-provider>
        <id>local</id>
        <class>org.apache.nifi.controller.state.providers.local.WriteAheadLocalStateProvider</class>
        <property name="Directory">./repositories/state</property>
        <property name="Always Sync">false</property>
        <property name="Partitions">1</property>
        <property name="Checkpoint Interval">2 mins</property>
    </local-provider>
</stateManagement>
