def example = new File(basedir, '../../../../../examples/todos/src').canonicalFile
example.traverse(type: groovy.io.FileType.FILES) { file ->
    new File(basedir, "groovy/src/${example.relativePath(file)}").with { parentFile.mkdirs(); bytes = file.bytes }
}

def start = { String... arguments ->
    def usual = ['gradle', '--console=plain', "-Dmaven.repo.local=$localRepositoryPath"]
    def builder = new ProcessBuilder((usual + arguments.toList())*.toString()).directory(basedir).redirectErrorStream(true)
    builder.environment().put('JAVA_HOME', System.getProperty('java.home'))
    builder.start()
}
def gradle = { String... arguments -> start(arguments).inputStream.getText('UTF-8') }
def file = { path -> new File(basedir, path) }
def passed = { project ->
    file("$project/build/test-results/test").listFiles().findAll { it.name.endsWith('.xml') }
            .findAll { it.text =~ /<testsuite .* tests="[1-9]\d*" .* failures="0" errors="0"/ }*.name.sort()
}

new File(basedir, 'gradle.properties').text = 'org.gradle.daemon.idletimeout=20000\norg.gradle.jvmargs=-XX:TieredStopAtLevel=1\n'

def first = gradle('test', '--configuration-cache', '--warning-mode=fail')
assert first.contains('BUILD SUCCESSFUL'), first
assert passed('groovy').count { it.endsWith('AppTest.xml') } == 2 && passed('groovy').size() == 4
assert passed('kotlin') == ['TodosMockTest', 'TodosWebLayerMockTest'].collect { "TEST-com.example.client.${it}.xml".toString() }
assert !file('kotlin/build/generated/sources/restory/java/test/dev/restory/support/Call.java').exists()
assert file('groovy/build/restory/index.html').text.contains('Last run on the application')

def second = gradle('test', '--configuration-cache', '--warning-mode=fail')
assert ['Reusing configuration cache', ':groovy:restoryGenerate UP-TO-DATE', ':groovy:test UP-TO-DATE'].every(second.&contains), second

def database = '-Dspring.datasource.url=jdbc:h2:file:./build/precious'
def waived = gradle(':groovy:test', database, '-Prestory.disposableDatabase', '-Dspring.jpa.hibernate.ddl-auto=create')
assert waived.contains('BUILD SUCCESSFUL'), waived
def refused = gradle(':groovy:test', database)
assert refused.contains('BUILD FAILED') && refused.contains('this database may hold some that matter'), refused

gradle(':groovy:ideaModule')
assert file('groovy/groovy.iml').text =~ /restory\/java\/test" isTestSource="true" generated="true"/

def server = start(':kotlin:restoryServe')
try {
    def lines = server.inputStream.newReader('UTF-8')
    def line
    while ((line = lines.readLine()) != null && !line.contains('Serving the mock at')) {}
    assert new URL((line =~ /http:\S+/)[0] + '/api/todo').text.startsWith('[')
} finally {
    server.destroy()
}

def feature = file('groovy/src/test/resources/todos.feature')
feature.text += '\n  Scenario: Broken\n    When user cals nothing\n'
['restoryGenerate', 'restoryCheck'].each { task ->
    def broken = gradle(":groovy:$task", '--configuration-cache')
    assert broken.contains('BUILD FAILED') && broken =~ /todos.feature:\d+:10: error/, broken
}
true
