<?xml version="1.0" encoding="UTF-8"?>
<!-- UpdateAttribute. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
    <id>nifi-update-attribute-nar</id>
    <formats>
        <format>jar</format>
    </formats>
    <includeBaseDirectory>false</includeBaseDirectory>
    <dependencySets>
        <dependencySet>
            <outputDirectory>NAR-INF/bundled-dependencies</outputDirectory>
            <useProjectArtifact>false</useProjectArtifact>
            <includes>
                <include>org.apache.nifi:nifi-update-attribute-processor</include>
            </includes>
        </dependencySet>
    </dependencySets>
</assembly>
