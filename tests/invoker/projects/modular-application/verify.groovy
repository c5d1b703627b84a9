assert new File(basedir, 'build.log').text =~ /(?m)Tests run: 2, Failures: 0, Errors: 0, Skipped: 0$/
assert !new File(basedir, 'data').exists()
