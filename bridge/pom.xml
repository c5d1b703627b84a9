<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.restory</groupId>
    <artifactId>restory-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>restory-bridge</artifactId>

  <name>Restory bridge</name>
  <description>The native library, and the Java that any build tool needs to call it and to serve the mock.</description>

  <properties>
    <cargo.target>${project.basedir}/../target</cargo.target>
    <cargo.output>${cargo.target}/${cargo.profile}</cargo.output>
    <!-- The library's folder in the jar. Platform.java arrives at the same name at run time. -->
    <native.os>${os.name}</native.os>
    <native.arch>${os.arch}</native.arch>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.grack</groupId>
      <artifactId>nanojson</artifactId>
      <version>1.10</version>
    </dependency>
    <!-- The forked JVM gets the version that fits the project's JUnit. -->
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <version>1.12.2</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.12.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${cargo.output}</directory>
        <targetPath>dev/restory/bridge/native/${native.os}-${native.arch}</targetPath>
        <includes>
          <include>librestory.so</include>
          <include>librestory.dylib</include>
          <include>restory.dll</include>
        </includes>
      </resource>
      <!-- The libraries of other platforms, each in a folder such as macos-aarch64. -->
      <resource>
        <directory>${cargo.target}/native</directory>
        <targetPath>dev/restory/bridge/native</targetPath>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>

    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>cargo-build</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>cargo</executable>
              <workingDirectory>${project.basedir}/..</workingDirectory>
              <arguments>
                <argument>build</argument>
                <argument>--lib</argument>
                <argument>--locked</argument>
                <argument>--profile=${cargo.profile}</argument>
                <argument>--target-dir=${cargo.target}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- Linking an invokedynamic for each `+` takes a cold JVM longer than a run with nothing to do. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <!-- Every build copies the library out, and inflating it would take most of a run with nothing to do. -->
            <compress>false</compress>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <configuration>
          <!-- After a change of cargo.profile the right library may be the older file. -->
          <overwrite>true</overwrite>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>cargo-dev</id>
      <activation>
        <property>
          <name>cargo.profile</name>
          <value>dev</value>
        </property>
      </activation>
      <properties>
        <cargo.output>${cargo.target}/debug</cargo.output>
      </properties>
    </profile>
    <profile>
      <id>linux</id>
      <activation>
        <os>
          <name>linux</name>
        </os>
      </activation>
      <properties>
        <native.os>linux</native.os>
      </properties>
    </profile>
    <profile>
      <id>alpine</id>
      <activation>
        <file>
          <exists>/etc/alpine-release</exists>
        </file>
      </activation>
      <properties>
        <native.os>linux-musl</native.os>
      </properties>
    </profile>
    <profile>
      <id>macos</id>
      <activation>
        <os>
          <family>mac</family>
        </os>
      </activation>
      <properties>
        <native.os>macos</native.os>
      </properties>
    </profile>
    <profile>
      <id>windows</id>
      <activation>
        <os>
          <family>windows</family>
        </os>
      </activation>
      <properties>
        <native.os>windows</native.os>
      </properties>
    </profile>
    <profile>
      <id>x86_64</id>
      <activation>
        <os>
          <arch>amd64</arch>
        </os>
      </activation>
      <properties>
        <native.arch>x86_64</native.arch>
      </properties>
    </profile>
  </profiles>
</project>
