<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.restory</groupId>
    <artifactId>restory-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>dev.restory.gradle.plugin</artifactId>
  <packaging>pom</packaging>

  <name>Restory Gradle Plugin marker</name>
  <description>Leads Gradle from the id dev.restory to the plugin.</description>

  <dependencies>
    <dependency>
      <groupId>dev.restory</groupId>
      <artifactId>restory-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
