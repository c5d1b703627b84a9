def (both, mockOnly) = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()

[both, mockOnly].each { assert it =~ /Tests run: 5, Failures: 0, Errors: 0, Skipped: 0, .*mock/ }

def summary = both.substring(both.indexOf('Results:'))
assert summary =~ /original-dialect\.feature:\d+ +Given the following .Plants/
assert ['no entity Plant', 'write the entity', 'store.Store', '<targets>mock</targets>'].every { summary.contains(it) }

assert !mockOnly.contains('AppTest')
