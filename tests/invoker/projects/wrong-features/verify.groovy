def builds = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()

assert builds.size() == 2
builds.each { log ->
    assert (log =~ /\[ERROR\] .*orders\.feature:5:10: error: .+\R  5 \|     Then juggles 200\R    \| {10}\^\R    = .+/).count == 1
    assert (log =~ /\[ERROR\] .*stock.plants\.feature:4:\d+: error: /).count == 1
    assert log.contains('2 errors in 2 features')
}
assert !new File(basedir, 'target/generated-test-sources').exists()
