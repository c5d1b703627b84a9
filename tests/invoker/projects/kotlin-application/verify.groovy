def log = new File(basedir, 'build.log').getText('UTF-8')
def (surefire, failsafe) = log.split(/failsafe.*:integration-test/)

assert log =~ /Passed over .*brewing\.feature/
assert surefire.contains('Tests run: 1, Failures: 0, Errors: 0, Skipped: 0')
assert failsafe.contains('Tests run: 4, Failures: 0, Errors: 0, Skipped: 0')
