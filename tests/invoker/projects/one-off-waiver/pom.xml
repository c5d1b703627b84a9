<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>

  <artifactId>one-off-waiver</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>waived</id>
      <build>
        <plugins>
          <plugin>
            <groupId>dev.restory</groupId>
            <artifactId>restory-maven-plugin</artifactId>
            <configuration>
              <disposableDatabase>true</disposableDatabase>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>kept</id>
      <build>
        <plugins>
          <plugin>
            <groupId>dev.restory</groupId>
            <artifactId>restory-maven-plugin</artifactId>
            <configuration>
              <disposableDatabase>false</disposableDatabase>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
