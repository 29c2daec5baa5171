<?xml version="1.0" encoding="UTF-8"?>
<!--
  Skep's settings. None is required; docs/settings.md lists them all. To use one below, move it out of its comment.
  You can also replace this file with the hive-site.xml that you already have.
-->
<configuration>

  <!-- Where the server listens.
  <property>
    <name>hive.server2.thrift.port</name>
    <value>10000</value>
  </property>
  <property>
    <name>hive.server2.thrift.bind.host</name>
    <value>localhost</value>
  </property>
  -->

  <!-- Serve HTTP on port 10001 too. The modes are binary, http and all.
  <property>
    <name>hive.server2.transport.mode</name>
    <value>all</value>
  </property>
  -->

  <!-- Where the tables and the metastore are kept. By default both are in the directory where Skep is started.
  <property>
    <name>hive.metastore.warehouse.dir</name>
    <value>/var/lib/skep/warehouse</value>
  </property>
  <property>
    <name>javax.jdo.option.ConnectionURL</name>
    <value>jdbc:sqlite:/var/lib/skep/metastore.sqlite</value>
  </property>
  -->

</configuration>
