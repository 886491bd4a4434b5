<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>
    <parent>
        <groupId>org.chronostar</groupId>
        <artifactId>nifi-chronostar</artifactId>
        <version>1.0.0</version>
    </parent>

    <artifactId>nifi-chronostar-benchmarks</artifactId>
    <description>JMH benchmarks and the paper's validation experiments.</description>

    <dependencies>
        <dependency>
            <groupId>org.chronostar</groupId>
            <artifactId>nifi-chronostar-core</artifactId>
        </dependency>
        <dependency>
            <groupId>info.picocli</groupId>
            <artifactId>picocli</artifactId>
        </dependency>
        <dependency>
            <groupId>org.chronostar</groupId>
            <artifactId>nifi-chronostar-core</artifactId>
            <type>test-jar</type>
        </dependency>
    </dependencies>
</project>
