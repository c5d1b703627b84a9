<!-- Many tests provoke a failure on purpose, and assert on its message. -->
<configuration>
  <root level="OFF"/>
</configuration>
