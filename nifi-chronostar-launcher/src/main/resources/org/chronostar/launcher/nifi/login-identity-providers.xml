<?xml version="1.0" encoding="UTF-8"?>
<loginIdentityProviders>
    <provider>
        <identifier>owner</identifier>
        <class>org.chronostar.server.OwnerLoginProvider</class>
        <property name="Credentials File">./credentials</property>
    </provider>
</loginIdentityProviders>
