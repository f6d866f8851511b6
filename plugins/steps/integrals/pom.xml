<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sjmf</groupId>
    <artifactId>sjmf-plugins</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>sjmf-integrals</artifactId>

  <build>
    <resources>
      <!-- The pyscf step carries its script, so it works with any Python that has PySCF. -->
      <resource>
        <directory>../../../python/src/sjmf</directory>
        <includes>
          <include>_chkfile.py</include>
          <include>_cores.py</include>
          <include>_export.py</include>
          <include>_guard.py</include>
          <include>_methods.py</include>
          <include>_molecule.py</include>
          <include>_permutations.py</include>
        </includes>
        <targetPath>org/sjmf/plugins/integrals</targetPath>
      </resource>
    </resources>
  </build>

  <dependencies>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-platform</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.sjmf</groupId>
      <artifactId>sjmf-hamiltonian</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
