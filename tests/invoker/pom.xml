<?xml version="1.0" encoding="UTF-8"?>
<!-- One project alone: mvn verify -Pall -pl tests/invoker -am -DskipTests -DskipITs=false -Dinvoker.test=skip-flags -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.restory</groupId>
    <artifactId>restory-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>restory-invoker-tests</artifactId>
  <packaging>pom</packaging>

  <name>Restory in real Maven builds</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <skipITs>${skipTests}</skipITs>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.restory</groupId>
      <artifactId>restory-maven-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- So that it is installed beside the plugin. -->
    <dependency>
      <groupId>dev.restory</groupId>
      <artifactId>restory-support</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.restory</groupId>
      <artifactId>dev.restory.gradle.plugin</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <!-- For the scripts that fill a database file and read it back. -->
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <version>2.3.232</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <configuration>
          <skipInstallation>${skipITs}</skipInstallation>
          <skipInvocation>${skipITs}</skipInvocation>
          <projectsDirectory>projects</projectsDirectory>
          <cloneProjectsTo>${project.build.directory}/projects</cloneProjectsTo>
          <pomExcludes>
            <pomExclude>parent/pom.xml</pomExclude>
          </pomExcludes>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
          <settingsFile>settings.xml</settingsFile>
          <mergeUserSettings>true</mergeUserSettings>
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
          <properties>
            <argLine>-XX:TieredStopAtLevel=1</argLine>
            <restory.version>${project.version}</restory.version>
          </properties>
          <addTestClassPath>true</addTestClassPath>
          <selectorScript>selector</selectorScript>
          <preBuildHookScript>setup</preBuildHookScript>
          <postBuildHookScript>verify</postBuildHookScript>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <failIfNoProjects>true</failIfNoProjects>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
