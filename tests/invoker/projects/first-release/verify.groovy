def passed = { module, test ->
    def report = new File(basedir, "$module/target/surefire-reports").listFiles().find { it.name.endsWith(".${test}.xml") }
    report.text.count('<testcase ') - report.text.count('<skipped')
}

['PurchaseOrdersAppTest', 'PurchaseOrdersMockTest', 'OwnMockTest'].each { assert passed('rentit', it) > 50 }
assert passed('rentit', 'OwnApplicationTest') == passed('rentit', 'PurchaseOrdersAppTest') + 1
assert passed('rentit', 'ClientTest') == 1
assert passed('todos', 'OwnStoreTest') == passed('todos', 'TodosAppTest') + 1
['BrowsingAppTest', 'PagesAppTest', 'StaffAppTest'].each { assert passed('pages', it) > 0 }
assert passed('language', 'StoriesMockTest') > 0

def output = new File(basedir, 'rentit/target/generated-test-sources/restory')
assert new File(output, 'notes.txt').text == 'mine'
output.traverse(type: groovy.io.FileType.FILES) { assert it.text != 'left from the release' }
