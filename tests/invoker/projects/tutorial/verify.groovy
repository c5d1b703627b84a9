def (scaffold, red, green) = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def tutorial = new File(basedir, '../../../../../docs/tutorial.md').getText('UTF-8')
def written = { String text -> (text =~ /Wrote .*?(\w+\.java)/).collect { it[1] } }

assert written(scaffold).size() == 8
assert written(scaffold) == written(tutorial)

assert red =~ /Tests run: 70, Failures: 0, Errors: 0, Skipped: 0, .*mock/
assert red =~ /Tests run: 70, Failures: 70, Errors: 0, Skipped: 0, .*application/
def summary = red.substring(red.indexOf('Results:'))
assert (summary =~ /(?m)^  response +(\d+)/).collect { it[1] } == ['501'] * 70

assert green =~ /Tests run: 2, Failures: 0, Errors: 0, Skipped: 0, .*application/
