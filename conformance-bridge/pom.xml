<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lockstep</groupId>
    <artifactId>lockstep</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lockstep-conformance-bridge</artifactId>
  <description>Replays checked state graphs against devices.</description>

  <dependencies>
    <dependency>
      <groupId>dev.lockstep</groupId>
      <artifactId>lockstep-model-checker</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lockstep</groupId>
      <artifactId>lockstep-impl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
    <!-- For Conformance.tests() and Trace alone. Whoever calls those has the library already. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <version>1.9.3</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests start TLC a hundred times for a second each, too short to repay optimizing. -->
          <environmentVariables>
            <JAVA_TOOL_OPTIONS>-XX:TieredStopAtLevel=1</JAVA_TOOL_OPTIONS>
          </environmentVariables>
          <!-- Several suites run at once, and would overflow a smaller young generation. -->
          <argLine>-XX:+UseParallelGC -Xmn256m ${tests.inlining} -XX:TieredStopAtLevel=4</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Mutates the classes of the reference devices that enforce a rule. See docs/measurements.md. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <crossModule>true</crossModule>
              <skipTests>false</skipTests>
              <parseSurefireConfig>false</parseSurefireConfig>
              <targetTests>dev.lockstep.conformance.MutantKillersTest</targetTests>
              <targetClasses>
                <class>dev.lockstep.nvme.reference.AdminCommands</class>
                <class>dev.lockstep.nvme.reference.BootPartitionLog</class>
                <class>dev.lockstep.nvme.reference.BootPartitions</class>
                <class>dev.lockstep.nvme.reference.ControllerRegisters</class>
                <class>dev.lockstep.nvme.reference.DownloadedImage</class>
                <class>dev.lockstep.nvme.reference.ProtectionFeature</class>
                <class>dev.lockstep.nvme.reference.ReferenceSubsystem</class>
                <class>dev.lockstep.nvme.reference.RpmbTarget</class>
                <class>dev.lockstep.nvme.reference.SecurityCommands</class>
                <class>dev.lockstep.nvme.reference.UpdateCommands</class>
                <class>dev.lockstep.nvme.reference.WriteProtection</class>
                <class>dev.lockstep.tape.reference.DeviceServer</class>
                <class>dev.lockstep.tape.reference.Loader</class>
                <class>dev.lockstep.tape.reference.LogicalUnit</class>
                <class>dev.lockstep.tape.reference.ModeCommands</class>
                <class>dev.lockstep.tape.reference.ParameterList</class>
                <class>dev.lockstep.tape.reference.PositionCommands</class>
                <class>dev.lockstep.tape.reference.ReadCommand</class>
                <class>dev.lockstep.tape.reference.UnitAttentions</class>
                <class>dev.lockstep.tape.reference.WriteCommands</class>
                <class>dev.lockstep.tape.reference.WriteProtection</class>
              </targetClasses>
              <threads>2</threads>
              <timeoutConstant>20000</timeoutConstant>
              <jvmArgs>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Xmx2g</arg>
              </jvmArgs>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
