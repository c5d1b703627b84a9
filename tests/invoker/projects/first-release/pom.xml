<?xml version="1.0" encoding="UTF-8"?>
<!--
  What a user wrote against the release 41795ed. A later release may not need any of it changed: if this project fails,
  mend Restory. The applications are the examples', which setup.groovy copies in.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>

  <artifactId>first-release</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>rentit</module>
    <module>todos</module>
    <module>pages</module>
    <module>language</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-validation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
