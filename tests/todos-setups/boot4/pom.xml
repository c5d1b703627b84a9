<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.restory</groupId>
    <artifactId>restory-todos-setups</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>restory-todos-boot4</artifactId>

  <name>Todos on Boot 4, with REST Docs</name>

  <properties>
    <boot.version>4.2.0</boot.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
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
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.restdocs</groupId>
      <artifactId>spring-restdocs-mockmvc</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${example}/main/resources</directory>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>dev.restory</groupId>
        <artifactId>restory-maven-plugin</artifactId>
        <version>${project.version}</version>
        <executions>
          <execution>
            <id>boot</id>
            <goals><goal>generate</goal></goals>
            <configuration>
              <featuresDirectory>${example}/test/resources</featuresDirectory>
            </configuration>
          </execution>
          <execution>
            <id>repository</id>
            <goals><goal>generate</goal></goals>
            <configuration>
              <featuresDirectory>src/test/resources</featuresDirectory>
              <targets>app</targets>
            </configuration>
          </execution>
          <execution>
            <id>alone</id>
            <goals><goal>generate</goal></goals>
            <configuration>
              <packageName>setups.alone</packageName>
              <targets>app</targets>
              <controllers>com.example.todos.TodoController</controllers>
              <hooks>setups.RestDocs</hooks>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
