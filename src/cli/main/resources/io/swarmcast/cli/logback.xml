<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>swarmcast: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- A crashed worker is reported with its series, so Akka's stack traces are for debugging. -->
  <logger name="akka" level="${SWARMCAST_LOG:-off}"/>
  <logger name="io.swarmcast.engine" level="${SWARMCAST_LOG:-off}"/>
  <!-- A connector reports their failures itself, and at lower levels they would write keys and statements. -->
  <logger name="software.amazon.awssdk" level="off"/>
  <logger name="org.mariadb.jdbc" level="off"/>
  <root level="${SWARMCAST_LOG:-warn}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
