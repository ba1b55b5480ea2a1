<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lockstep</groupId>
    <artifactId>lockstep</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lockstep-specs</artifactId>
  <description>The TLA+ and Alloy specifications, their recorded results and the rule catalogue.</description>

  <build>
    <resources>
      <resource>
        <directory>${project.basedir}</directory>
        <targetPath>dev/lockstep/specs</targetPath>
        <includes>
          <include>*.json</include>
          <include>*/*.tla</include>
          <include>*/*.cfg</include>
          <include>*/*.als</include>
        </includes>
      </resource>
      <resource>
        <directory>${project.basedir}/checked</directory>
        <targetPath>dev/lockstep/checked</targetPath>
      </resource>
    </resources>
  </build>
</project>
