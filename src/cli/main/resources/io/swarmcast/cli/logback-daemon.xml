<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="text" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %replace(job %X{job}: ){'^job : $', ''}%msg%n</pattern>
    </encoder>
  </appender>
  <appender name="json" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.classic.encoder.JsonEncoder">
      <withFormattedMessage>true</withFormattedMessage>
      <withMessage>false</withMessage>
      <withArguments>false</withArguments>
      <withContext>false</withContext>
      <withSequenceNumber>false</withSequenceNumber>
      <withNanoseconds>false</withNanoseconds>
    </encoder>
  </appender>
  <logger name="io.swarmcast" level="${SWARMCAST_LOG:-info}"/>
  <!-- A crashed worker is reported with its series. -->
  <logger name="io.swarmcast.engine" level="${SWARMCAST_LOG:-off}"/>
  <logger name="akka" level="${SWARMCAST_LOG:-off}"/>
  <logger name="akka.cluster.sbr" level="${SWARMCAST_LOG:-warn}"/>
  <!-- At lower levels, these would write requests and their headers. -->
  <logger name="akka.http" level="off"/>
  <!-- Kafka's clients warn of an outage several times a second. -->
  <logger name="org.apache.kafka" level="${SWARMCAST_LOG:-error}"/>
  <!-- The service reports an outage itself, and once. -->
  <logger name="com.zaxxer.hikari" level="${SWARMCAST_LOG:-off}"/>
  <!-- A connector reports their failures itself, and at lower levels they would write keys and statements. -->
  <logger name="software.amazon.awssdk" level="off"/>
  <logger name="org.mariadb.jdbc" level="off"/>
  <root level="${SWARMCAST_LOG:-warn}">
    <appender-ref ref="${swarmcast.log.format}"/>
  </root>
</configuration>
