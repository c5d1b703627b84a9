package shop

import jakarta.persistence.Entity
import jakarta.persistence.GeneratedValue
import jakarta.persistence.Id
import org.springframework.beans.factory.ObjectProvider
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.core.env.Environment
import org.springframework.data.jpa.repository.JpaRepository
import org.springframework.stereotype.Component
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RestController

@SpringBootApplication(proxyBeanMethods = false)
class Shop

@Entity
class Product(val name: String, var stock: Int) {
    @Id
    @GeneratedValue
    val id: Long? = null
}

interface Products : JpaRepository<Product, Long>

@Component
class Rates {
    fun euro(): Int = error("the bank cannot be reached")
}

class BranchName(val value: String)

@RestController
class Counter(
    private val products: Products,
    private val rates: Rates,
    private val environment: Environment,
    private val branch: ObjectProvider<BranchName>,
) {
    @PostMapping("/products/{id}/sell")
    fun sell(@PathVariable id: Long): Product = products.save(products.findById(id).get().apply { stock-- })

    @GetMapping("/setup")
    fun setup() = mapOf("rate" to rates.euro(), "profiles" to environment.activeProfiles, "branch" to branch.getObject().value)
}
