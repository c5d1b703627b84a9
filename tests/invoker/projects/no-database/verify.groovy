def (both, mockOnly) = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()

[both, mockOnly].each { assert it =~ /Tests run: 4, Failures: 0, Errors: 0, Skipped: 0, .*mock/ }

def summary = both.substring(both.indexOf('Results:'))
assert summary =~ /loans\.feature:\d+ +Given the following .Tools/
assert ['no entity Tool', 'write the entity', 'store.Store', '<targets>mock</targets>'].every { summary.contains(it) }

assert !mockOnly.contains('AppTest')
