<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sjmf</groupId>
    <artifactId>sjmf-plugins</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>sjmf-nevpt2</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-platform</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-linalg</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-hamiltonian</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-montecarlo</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
