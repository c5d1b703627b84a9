<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>kotlin-application</artifactId>
    <version>1</version>
  </parent>

  <artifactId>kotlin-acceptance-module</artifactId>

  <dependencies>
    <dependency>
      <groupId>com.example</groupId>
      <artifactId>kotlin-application-module</artifactId>
      <version>1</version>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.restory</groupId>
        <artifactId>restory-maven-plugin</artifactId>
        <configuration>
          <suffix>IT</suffix>
          <profiles>sale</profiles>
          <baseClass>shop.WithFixedRate</baseClass>
          <testConfiguration>shop.Branch</testConfiguration>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
