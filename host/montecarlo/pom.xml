<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sjmf</groupId>
    <artifactId>sjmf-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>sjmf-montecarlo</artifactId>
  <description>Chains of samples, and the estimates and Jacobians that they give</description>

  <dependencies>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-statistics</artifactId>
    </dependency>
  </dependencies>
</project>
