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

  <artifactId>restory-todos-setups</artifactId>
  <packaging>pom</packaging>

  <name>The Todos example in other set-ups</name>
  <description>Each module compiles the example's sources where they lie, and runs its features.</description>

  <modules>
    <module>boot4</module>
    <module>no-boot</module>
  </modules>

  <properties>
    <boot.version>3.5.16</boot.version>
    <example>${project.basedir}/../../../examples/todos/src</example>
    <restory.featuresDirectory>${example}/test/resources/web-layer</restory.featuresDirectory>
    <argLine>-XX:TieredStopAtLevel=1</argLine>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${boot.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${example}/main/java</sourceDirectory>
  </build>
</project>
