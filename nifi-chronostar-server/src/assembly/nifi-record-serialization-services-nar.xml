<?xml version="1.0" encoding="UTF-8"?>
<!-- The Avro, CSV and JSON readers and writers. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
    <id>nifi-record-serialization-services-nar</id>
    <formats>
        <format>jar</format>
    </formats>
    <includeBaseDirectory>false</includeBaseDirectory>
    <dependencySets>
        <dependencySet>
            <outputDirectory>NAR-INF/bundled-dependencies</outputDirectory>
            <useProjectArtifact>false</useProjectArtifact>
            <includes>
                <include>org.apache.nifi:nifi-record-serialization-services</include>
            </includes>
        </dependencySet>
    </dependencySets>
</assembly>
