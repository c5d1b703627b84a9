<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.restory</groupId>
    <artifactId>restory-spring-tests</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>restory-spring-tests-large</artifactId>

  <name>Generated tests of large and of random features</name>

  <properties>
    <restory.featuresDirectory>${project.build.directory}/features</restory.featuresDirectory>
    <others.phase>none</others.phase>
    <seed>0</seed>
  </properties>

  <build>
    <testSourceDirectory>src/test/java</testSourceDirectory>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>random-features</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>cargo</executable>
              <commandlineArgs>run --quiet --locked --example random-features "${restory.featuresDirectory}" ${seed}</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>large-features</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>LargeFeatures.java</argument>
                <argument>${restory.featuresDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>dev.restory</groupId>
        <artifactId>restory-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
