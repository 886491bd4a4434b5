<?xml version="1.0" encoding="UTF-8"?>
<!-- The standard processors, and the libraries of all three stock NARs: the other two are its children. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
    <id>nifi-standard-nar</id>
    <formats>
        <format>jar</format>
    </formats>
    <includeBaseDirectory>false</includeBaseDirectory>
    <dependencySets>
        <dependencySet>
            <outputDirectory>NAR-INF/bundled-dependencies</outputDirectory>
            <useProjectArtifact>false</useProjectArtifact>
            <excludes>
                <exclude>org.apache.nifi:nifi-record-serialization-services</exclude>
                <exclude>org.apache.nifi:nifi-update-attribute-processor</exclude>
            </excludes>
        </dependencySet>
    </dependencySets>
</assembly>
