<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../../parent</relativePath>
  </parent>

  <artifactId>acceptance</artifactId>

  <dependencies>
    <dependency>
      <groupId>com.example</groupId>
      <artifactId>application</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.restory</groupId>
        <artifactId>restory-maven-plugin</artifactId>
        <!-- Any dependency gives the plugin a second class loader in this JVM. -->
        <dependencies>
          <dependency>
            <groupId>org.opentest4j</groupId>
            <artifactId>opentest4j</artifactId>
            <version>1.3.0</version>
          </dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>
</project>
