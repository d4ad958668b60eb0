<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 http://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <!-- Unpacked into a plain ImageJ's folder: the plugin, and the libraries that only Fiji ships. -->
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>plugins/jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>net.imglib2:*</include>
        <include>org.scijava:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
