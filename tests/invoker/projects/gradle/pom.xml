<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- The builds are Gradle's, and verify.groovy runs them. -->
  <groupId>com.example</groupId>
  <artifactId>gradle</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
</project>
