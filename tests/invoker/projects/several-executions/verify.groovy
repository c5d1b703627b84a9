['severalexecutions/OrdersMockTest', 'severalexecutions/PlantsMockTest', 'billing/InvoicesMockTest'].each {
    assert new File(basedir, "target/test-classes/com/example/${it}.class").exists()
}
assert !new File(basedir, 'target/generated-test-sources/billing/dev/restory').exists()
assert new File(basedir, 'build.log').text.count('Nothing changed in') == 3
