<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sjmf</groupId>
    <artifactId>sjmf-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sjmf-python</artifactId>
  <packaging>pom</packaging>
  <description>Runs the Python gates and tests. The package itself is built from pyproject.toml.</description>

  <properties>
    <skipTests>false</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-distribution</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>ruff-format</id>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${sjmf.python}</executable>
              <commandlineArgs>-m ruff format --check ..</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>ruff</id>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${sjmf.python}</executable>
              <commandlineArgs>-m ruff check ..</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>mypy</id>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${sjmf.python}</executable>
              <commandlineArgs>-m mypy</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>pytest</id>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <executable>${sjmf.python}</executable>
              <commandlineArgs>-m pytest --durations=5</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
