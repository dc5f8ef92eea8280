<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.stokrig</groupId>
    <artifactId>stokrig</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>stokrig-verification</artifactId>
  <description>Checks of the backends, the reference values and the theorems.</description>

  <dependencies>
    <dependency>
      <groupId>org.stokrig</groupId>
      <artifactId>stokrig-results</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutates core's statistics, and runs core's tests and the quickest checks against each mutant. -->
    <profile>
      <id>mutation</id>
      <properties>
        <mutation.classes>org.stokrig.kernel.*,org.stokrig.model.*,org.stokrig.theory.*,org.stokrig.decision.*,org.stokrig.internal.covariance.*,org.stokrig.internal.solver.*,org.stokrig.internal.estimate.*,org.stokrig.internal.noise.*,org.stokrig.internal.link.*,org.stokrig.internal.fitting.*,org.stokrig.internal.sampling.*</mutation.classes>
        <mutation.tests>org.stokrig.kernel.*,org.stokrig.model.*,org.stokrig.theory.*,org.stokrig.decision.*,org.stokrig.internal.covariance.*,org.stokrig.internal.solver.*,org.stokrig.internal.estimate.*,org.stokrig.internal.noise.*,org.stokrig.internal.link.*,org.stokrig.internal.fitting.*,org.stokrig.internal.sampling.*,org.stokrig.internal.verification.QuickestChecks</mutation.tests>
      </properties>
      <dependencies>
        <!-- PIT looks for classes only in the modules that are named directly. -->
        <dependency>
          <groupId>org.stokrig</groupId>
          <artifactId>stokrig-core</artifactId>
        </dependency>
        <dependency>
          <groupId>net.jqwik</groupId>
          <artifactId>jqwik</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <crossModule>true</crossModule>
              <additionalClasspathElements>
                <element>${project.parent.basedir}/core/target/test-classes</element>
              </additionalClasspathElements>
              <targetClasses>${mutation.classes}</targetClasses>
              <targetTests>${mutation.tests}</targetTests>
              <excludedGroups>slow</excludedGroups>
              <jvmArgs>--add-modules=jdk.incubator.vector,-XX:+UseSerialGC,-Xmx1g</jvmArgs>
              <!-- A timeout counts as a kill, so a busy machine must not cause one. -->
              <timeoutFactor>3</timeoutFactor>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <outputFormats>HTML,CSV</outputFormats>
              <mutationThreshold>85</mutationThreshold>
            </configuration>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
