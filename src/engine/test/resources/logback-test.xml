<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{20} %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="io.swarmcast" level="warn"/>
  <!-- Tests crash workers on purpose. -->
  <logger name="io.swarmcast.engine" level="off"/>
  <root level="off">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
