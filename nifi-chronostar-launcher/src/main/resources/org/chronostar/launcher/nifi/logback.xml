<?xml version="1.0" encoding="UTF-8"?>
<configuration>
    <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
        <file>logs/nifi-app.log</file>
        <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
            <fileNamePattern>logs/nifi-app.%d.%i.log</fileNamePattern>
            <maxFileSize>50MB</maxFileSize>
            <maxHistory>7</maxHistory>
            <totalSizeCap>500MB</totalSizeCap>
        </rollingPolicy>
        <encoder>
            <pattern>%date %level [%thread] %logger{40} %msg%n</pattern>
        </encoder>
    </appender>
    <logger name="org.apache.nifi" level="INFO"/>
    <logger name="org.chronostar" level="INFO"/>
    <logger name="org.apache.nifi.processors" level="WARN"/>
    <logger name="org.apache.nifi.controller.repository.StandardProcessSession" level="WARN"/>
    <logger name="org.apache.nifi.web.server.RequestLog" level="OFF"/>
    <logger name="org.apache.nifi.web.security" level="WARN"/>
    <logger name="org.glassfish.jersey" level="ERROR"/>
    <root level="WARN">
        <appender-ref ref="file"/>
    </root>
</configuration>
