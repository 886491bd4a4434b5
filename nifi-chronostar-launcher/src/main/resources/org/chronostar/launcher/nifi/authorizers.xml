<?xml version="1.0" encoding="UTF-8"?>
<authorizers>
    <userGroupProvider>
        <identifier>users</identifier>
        <class>org.apache.nifi.authorization.FileUserGroupProvider</class>
        <property name="Users File">./conf/users.xml</property>
    </userGroupProvider>
    <accessPolicyProvider>
        <identifier>policies</identifier>
        <class>org.apache.nifi.authorization.FileAccessPolicyProvider</class>
        <property name="User Group Provider">users</property>
        <property name="Authorizations File">./conf/authorizations.xml</property>
    </accessPolicyProvider>
    <authorizer>
        <identifier>owner</identifier>
        <class>org.apache.nifi.authorization.StandardManagedAuthorizer</class>
        <property name="Access Policy Provider">policies</property>
    </authorizer>
</authorizers>
