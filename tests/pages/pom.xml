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

  <artifactId>restory-pages-tests</artifactId>

  <name>Pages on Boot 3</name>
  <description>Runs the pages example on Boot 3, and the browser's steps where they must fail.</description>

  <properties>
    <example>${project.basedir}/../../examples/pages/src/main</example>
    <restory.featuresDirectory>${project.build.directory}/features</restory.featuresDirectory>
    <restory.packageName>probe</restory.packageName>
    <restory.targets>mock,app,server</restory.targets>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>3.5.16</version>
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
      <artifactId>spring-boot-starter-thymeleaf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-security</artifactId>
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
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.htmlunit</groupId>
      <artifactId>htmlunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.24.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${example}/java</sourceDirectory>
    <resources>
      <resource>
        <directory>${example}/resources</directory>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>gather-features</id>
            <phase>initialize</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration>
              <outputDirectory>${restory.featuresDirectory}</outputDirectory>
              <resources>
                <resource>
                  <directory>src/test/resources</directory>
                  <includes><include>**/*.feature</include></includes>
                </resource>
                <resource>
                  <directory>${example}/../test/resources</directory>
                  <includes><include>**/*.feature</include></includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>dev.restory</groupId>
        <artifactId>restory-maven-plugin</artifactId>
        <version>${project.version}</version>
        <executions><execution><goals><goal>generate</goal></goals></execution></executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${project.build.directory}/generated-test-sources/restory</root>
                <!-- For FailuresTest. -->
                <root>${project.basedir}/../spring/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>com/**</include>
                <include>dev/**</include>
                <include>probe/FailuresTest.java</include>
                <include>probe/OtherHostsTest.java</include>
                <!-- The generated tests; they bring in the classes that they use. -->
                <include>probe/*AppTest.java</include>
                <include>probe/*MockTest.java</include>
                <include>probe/*ServerTest.java</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- FailuresTest and OtherHostsTest run these, and expect each of their tests to fail. -->
          <excludes>
            <exclude>**/Wrong*</exclude>
            <!-- The server has no context path. -->
            <exclude>**/ContextPathServerTest*</exclude>
          </excludes>
          <argLine>-Dfile.encoding=ISO-8859-1 -XX:TieredStopAtLevel=1</argLine>
          <systemPropertyVariables>
            <testSources>${project.basedir}/src/test/resources</testSources>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
