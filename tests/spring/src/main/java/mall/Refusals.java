package mall;

import jakarta.servlet.ServletException;
import mall.PurchaseController.Result;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

@RestControllerAdvice
class Refusals {

    @ExceptionHandler({
        BindException.class,
        HttpMessageNotReadableException.class,
        TypeMismatchException.class,
        ServletException.class
    })
    Result invalid() {
        return new Result(400, null);
    }
}
