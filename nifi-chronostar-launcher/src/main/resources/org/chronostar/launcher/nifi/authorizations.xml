<?xml version="1.0" encoding="UTF-8"?>
<!-- The owner may do everything. The long id is that of the root group in flow.json. -->
<authorizations>
    <policies>
        <policy identifier="1" action="R" resource="/flow"><user identifier="owner"/></policy>
        <policy identifier="2" action="R" resource="/controller"><user identifier="owner"/></policy>
        <policy identifier="3" action="W" resource="/controller"><user identifier="owner"/></policy>
        <policy identifier="4" action="R" resource="/parameter-contexts"><user identifier="owner"/></policy>
        <policy identifier="5" action="W" resource="/parameter-contexts"><user identifier="owner"/></policy>
        <policy identifier="6" action="R" resource="/provenance"><user identifier="owner"/></policy>
        <policy identifier="7" action="W" resource="/restricted-components"><user identifier="owner"/></policy>
        <policy identifier="8" action="R" resource="/counters"><user identifier="owner"/></policy>
        <policy identifier="9" action="W" resource="/counters"><user identifier="owner"/></policy>
        <policy identifier="10" action="R" resource="/system"><user identifier="owner"/></policy>
        <policy identifier="11" action="R" resource="/tenants"><user identifier="owner"/></policy>
        <policy identifier="12" action="W" resource="/tenants"><user identifier="owner"/></policy>
        <policy identifier="13" action="R" resource="/policies"><user identifier="owner"/></policy>
        <policy identifier="14" action="W" resource="/policies"><user identifier="owner"/></policy>
        <policy identifier="15" action="W" resource="/proxy"><user identifier="owner"/></policy>
        <policy identifier="16" action="R" resource="/process-groups/c4705057-0000-4000-8000-000000000000"><user identifier="owner"/></policy>
        <policy identifier="17" action="W" resource="/process-groups/c4705057-0000-4000-8000-000000000000"><user identifier="owner"/></policy>
        <policy identifier="18" action="R" resource="/data/process-groups/c4705057-0000-4000-8000-000000000000"><user identifier="owner"/></policy>
        <policy identifier="19" action="W" resource="/data/process-groups/c4705057-0000-4000-8000-000000000000"><user identifier="owner"/></policy>
        <policy identifier="20" action="R" resource="/provenance-data/process-groups/c4705057-0000-4000-8000-000000000000"><user identifier="owner"/></policy>
    </policies>
</authorizations>
