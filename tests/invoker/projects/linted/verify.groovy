def lines = new File(basedir, 'build.log').readLines('UTF-8')
def findings = lines.findAll { it =~ /^\[(WARNING|ERROR)\] .*\.java:/ }

assert findings.any { it.contains('Planted.java') && it.contains('[DefaultCharset]') }
assert findings.any { it.contains('Planted.java') && it.contains('Prefer ') }
assert findings.findAll { !it.contains('Planted.java') } == []

['HelpdeskAppTest', 'HelpdeskMockController', 'HelpdeskServerTest'].each { name ->
    assert new File(basedir, "target/test-classes/com/example/helpdesk/${name}.class").exists()
}
true
