<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.swarmcast</groupId>
    <artifactId>swarmcast-parent</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>swarmcast</artifactId>
  <description>The actors that run jobs on many threads, and the Java API. Applications depend on this one</description>

  <dependencies>
    <dependency>
      <groupId>io.swarmcast</groupId>
      <artifactId>swarmcast-forecast</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.swarmcast</groupId>
      <artifactId>swarmcast-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.swarmcast</groupId>
      <artifactId>swarmcast-connectors</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.swarmcast</groupId>
      <artifactId>swarmcast-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-actor-typed_2.13</artifactId>
    </dependency>
    <!-- Akka asks for SLF4J 1.7, on which a current Logback logs nothing. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.swarmcast</groupId>
      <artifactId>swarmcast-base</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-actor-testkit-typed_2.13</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <properties>
        <api.sources>${project.build.directory}/api-sources</api.sources>
      </properties>
      <build>
        <plugins>
          <!-- The Javadoc is made from the @PublicApi types of all modules, less their @Internal methods. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <phase>prepare-package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="${api.sources}"/>
                    <copy todir="${api.sources}" encoding="UTF-8">
                      <fileset dir="${root}/src" includes="*/main/java/**/*.java">
                        <containsregexp expression="^@PublicApi"/>
                      </fileset>
                      <cutdirsmapper dirs="3"/>
                    </copy>
                    <replaceregexp match="(@Override\s+)?@Internal" replace="/** @hidden */" flags="g" encoding="UTF-8">
                      <fileset dir="${api.sources}"/>
                    </replaceregexp>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <configuration>
              <sourcepath>${api.sources}</sourcepath>
              <additionalDependencies>
                <additionalDependency>
                  <groupId>io.swarmcast</groupId>
                  <artifactId>swarmcast</artifactId>
                  <version>${project.version}</version>
                </additionalDependency>
              </additionalDependencies>
              <overview>overview.html</overview>
              <doctitle>Swarmcast ${project.version}</doctitle>
              <doclint>none</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <quiet>true</quiet>
              <javadocExecutable>${java.home}/bin/javadoc</javadocExecutable>
              <use>false</use>
              <bottom/>
              <additionalOptions>--add-modules=jdk.incubator.vector</additionalOptions>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <!-- Fails if a program that was written or compiled against the last release would break. -->
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${project.basedir}/test/released-api.jar</path>
                </file>
              </oldVersion>
              <newVersions>
                <dependency>
                  <groupId>io.swarmcast</groupId>
                  <artifactId>swarmcast-base</artifactId>
                  <version>${project.version}</version>
                </dependency>
                <dependency>
                  <groupId>io.swarmcast</groupId>
                  <artifactId>swarmcast-forecast</artifactId>
                  <version>${project.version}</version>
                </dependency>
                <dependency>
                  <groupId>io.swarmcast</groupId>
                  <artifactId>swarmcast-io</artifactId>
                  <version>${project.version}</version>
                </dependency>
                <dependency>
                  <groupId>io.swarmcast</groupId>
                  <artifactId>swarmcast</artifactId>
                  <version>${project.version}</version>
                </dependency>
              </newVersions>
              <parameter>
                <onlyModified>true</onlyModified>
                <includes>
                  <include>@io.swarmcast.core.PublicApi</include>
                </includes>
                <excludes>
                  <exclude>@io.swarmcast.core.Internal</exclude>
                </excludes>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
