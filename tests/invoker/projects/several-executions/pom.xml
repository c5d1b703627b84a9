<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>

  <artifactId>several-executions</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.restory</groupId>
        <artifactId>restory-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>same-folder</id>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <featuresDirectory>src/test/stock</featuresDirectory>
              <targets>mock</targets>
            </configuration>
          </execution>
          <execution>
            <id>own-folder</id>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <featuresDirectory>src/test/billing</featuresDirectory>
              <outputDirectory>target/generated-test-sources/billing</outputDirectory>
              <packageName>com.example.billing</packageName>
              <targets>
                <target>mock</target>
              </targets>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
