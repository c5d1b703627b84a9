assert new File(basedir, 'acceptance/target/test-classes/com/example/shop/OrdersAppTest.class').exists()
assert !new File(basedir, 'application/target/generated-test-sources/restory').exists()
assert !(new File(basedir, 'build.log').text =~ /(?i)thread-?safe/)
