<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pickmix</groupId>
    <artifactId>pickmix-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pickmix-benchmarks</artifactId>
  <description>Measures the server against a do-nothing echo, and the learners with JMH.</description>

  <dependencies>
    <dependency>
      <groupId>io.pickmix</groupId>
      <artifactId>pickmix-server</artifactId>
    </dependency>
  </dependencies>
</project>
