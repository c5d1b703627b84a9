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

  <artifactId>restory-spring-tests</artifactId>
  <packaging>pom</packaging>

  <name>Generated tests on real Spring</name>
  <description>Each module compiles the same application and features with -Werror, and runs them.</description>

  <modules>
    <module>boot3</module>
    <module>boot4</module>
    <module>large</module>
  </modules>

  <properties>
    <boot.version>3.5.16</boot.version>
    <others.phase>generate-test-sources</others.phase>
    <shared>${project.basedir}/../src</shared>
    <restory.featuresDirectory>${shared}/test/resources</restory.featuresDirectory>
    <restory.applicationClass>probe.ProbeApplication</restory.applicationClass>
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
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-web</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-security</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-oauth2-resource-server</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-quartz</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-validation</artifactId>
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
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${shared}/main/java</sourceDirectory>
    <testSourceDirectory>${shared}/test/java</testSourceDirectory>
    <resources>
      <resource>
        <directory>${shared}/main/resources</directory>
      </resource>
    </resources>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>dev.restory</groupId>
          <artifactId>restory-maven-plugin</artifactId>
          <version>${project.version}</version>
          <executions>
            <execution><goals><goal>generate</goal></goals></execution>
            <execution>
              <id>expenses</id>
              <phase>${others.phase}</phase>
              <goals><goal>generate</goal></goals>
              <configuration>
                <featuresDirectory>${shared}/test/expenses</featuresDirectory>
                <applicationClass>expenses.ExpensesApplication</applicationClass>
              </configuration>
            </execution>
            <execution>
              <id>mall</id>
              <phase>${others.phase}</phase>
              <goals><goal>generate</goal></goals>
              <configuration>
                <featuresDirectory>${shared}/test/mall</featuresDirectory>
                <applicationClass>mall.MallApplication</applicationClass>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <configuration>
            <!-- FailuresTest runs these, and expects each of their tests to fail. -->
            <excludes>
              <exclude>**/Wrong*</exclude>
            </excludes>
            <!-- Neither charset may leak into a request or a response. -->
            <argLine>-Dfile.encoding=ISO-8859-1 -XX:TieredStopAtLevel=1</argLine>
            <systemPropertyVariables>
              <testSources>${shared}/test</testSources>
              <manual>${shared}/../../../docs</manual>
              <restory.asyncTimeout>1500</restory.asyncTimeout>
            </systemPropertyVariables>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
