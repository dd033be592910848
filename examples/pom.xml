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

  <artifactId>jena-urn-examples</artifactId>
  <description>Short programs, queries and configurations, all run by tests.</description>

  <properties>
    <module.name>dev.jenaurn.examples</module.name>
    <unshipped>true</unshipped>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.jenaurn</groupId>
      <artifactId>jena-urn-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-ontapi</artifactId>
      <version>${jena.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.jenaurn</groupId>
      <artifactId>jena-urn-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
