<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.restory</groupId>
    <artifactId>restory-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>restory-gradle-plugin</artifactId>

  <name>Restory Gradle Plugin</name>
  <description>Compiles a Gherkin description of a REST API into a stateful mock and MockMvc tests.</description>

  <dependencies>
    <dependency>
      <groupId>dev.restory</groupId>
      <artifactId>restory-bridge</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The oldest Gradle that the plugin runs on. -->
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>8.0.2</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>groovy-all</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.jetbrains.kotlin</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
