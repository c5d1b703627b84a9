def logs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
['6.1', '6.2', '6.4', '6.5'].eachWithIndex { hibernate, at ->
    assert logs[at].contains("Hibernate ORM core version $hibernate.")
    assert logs[at].contains('Tests run: 70, Failures: 0, Errors: 0, Skipped: 0')
    assert !logs[at].contains('this project has Hibernate')
}
true
