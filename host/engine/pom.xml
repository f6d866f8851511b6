<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sjmf</groupId>
    <artifactId>sjmf-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>sjmf-engine</artifactId>
  <description>A wavefunction at one determinant: ratios, local energies and derivatives</description>

  <dependencies>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-hamiltonian</artifactId>
    </dependency>
  </dependencies>
</project>
