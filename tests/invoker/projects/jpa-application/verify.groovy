def (boot3, fileUrl, fileBean, disposable, oldHibernate, ownStore, boot4, fileBeanOnBoot4, jar, fileBeanWithJar) =
        new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def passes = { log, tests -> log =~ /(?m)Tests run: $tests, Failures: 0, Errors: 0, Skipped: 0$/ }
def summaryOf = { log -> log.substring(log.indexOf('Results:')) }

['3.5.16': boot3, '4.2.0': boot4].each { version, log ->
    assert log.contains("(v$version)") && passes(log, 6)
    assert log =~ /Compiling \d{2,} source files/
    assert !log.contains('this project has Hibernate')
}

def fileBeans = [fileBean, fileBeanOnBoot4, fileBeanWithJar].collect { [it, "the bean 'file'"] }
[[fileUrl, 'spring.datasource.url'], *fileBeans].each { log, origin ->
    def reason = "this database may hold some that matter: jdbc:h2:file:./data/precious (from $origin)"
    def lines = log.substring(log.indexOf('T E S T S')).readLines()
    assert lines.findIndexOf { it.contains(reason) } in 0..25
    assert !log.contains('CONDITIONS EVALUATION REPORT')
    // Once for each feature, though Spring tries their shared context only once.
    assert summaryOf(log).count(reason) == 2
    assert summaryOf(log).contains('<disposableDatabase>true</disposableDatabase>')
    assert !log.contains('Failed to load ApplicationContext')
}

def data = new File(basedir, 'data')
def ask = { database, query ->
    new org.h2.Driver().connect("jdbc:h2:file:$data/$database;IFEXISTS=TRUE", new Properties()).withCloseable {
        def rows = it.createStatement().executeQuery(query)
        rows.next() ? rows.getString(1) : null
    }
}
// Even opening the file would have changed it.
assert Arrays.equals(new File(data, 'precious.mv.db').bytes, new File(data, 'precious.before').bytes)
assert ask('precious', 'select name from author') == 'Kept'

// Its copy shows what the refused runs would have done.
assert passes(disposable, 3)
// Whether the last drop happens depends on whose shutdown hook comes first, H2's or Spring's.
def isDropped = !ask('scratch', "select 1 from information_schema.tables where table_name = 'AUTHOR'")
assert isDropped || !ask('scratch', "select 1 from author where name = 'Kept'")

assert passes(oldHibernate, 1)
assert passes(ownStore, 1)

assert passes(jar, 6)
def compiled = { name -> new File(basedir, "target/test-classes/dev/restory/support/${name}.class").exists() }
assert compiled('store/hibernate/HibernateStore') && !compiled('Scenarios') && !compiled('guard/DatabaseGuard')
