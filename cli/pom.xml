<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.jenaurn</groupId>
    <artifactId>jena-urn-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>jena-urn-cli</artifactId>
  <description>The urn command.</description>

  <properties>
    <module.name>dev.jenaurn.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.jenaurn</groupId>
      <artifactId>jena-urn-fuseki</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-fuseki-main</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.10</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.jenaurn</groupId>
      <artifactId>jena-urn-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
