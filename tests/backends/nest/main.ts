// A resource in the shape that `nest generate resource` gives. The generator leaves the store out.
import {
  Body,
  Controller,
  Delete,
  Get,
  Header,
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  UseGuards,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { PartialType } from '@nestjs/mapped-types';
import { IsDecimal, IsNotEmpty, MaxLength } from 'class-validator';

class CreateOrder {
  @IsNotEmpty() @MaxLength(20) name: string;
  @IsDecimal() price: string;
}
class UpdateOrder extends PartialType(CreateOrder) {}
type Order = CreateOrder & { id: number; createdAt: Date };

const database: { orders: Order[] } = { orders: [] };
let lastId = 0;

@Controller('orders')
@UseGuards({ canActivate: (context) => /sessionid=/.test(context.getArgByIndex(0).headers.cookie) })
class OrdersController {
  @Get() findAll(): Order[] {
    return database.orders;
  }

  @Get(':id') findOne(@Param('id', ParseIntPipe) id: number): Order {
    const order = database.orders.find((one) => one.id === id);
    if (!order) throw new NotFoundException();
    return order;
  }

  @Post() create(@Body() fields: CreateOrder): Order {
    database.orders.push({ ...fields, id: ++lastId, createdAt: new Date() });
    return this.findOne(lastId);
  }

  @Patch(':id') update(@Param('id', ParseIntPipe) id: number, @Body() fields: UpdateOrder): Order {
    return Object.assign(this.findOne(id), fields);
  }

  @Delete(':id') remove(@Param('id', ParseIntPipe) id: number): string {
    database.orders.splice(database.orders.indexOf(this.findOne(id)), 1);
    // As in a generated resource: a string, which goes out as text/html.
    return `Removed order ${id}`;
  }
}

@Controller()
class TestController {
  @Get('sign-in') @Header('Set-Cookie', 'sessionid=1') signIn(): string {
    return 'Signed in';
  }

  @Get('database') dump(): object {
    return database;
  }
}

@Module({ controllers: [OrdersController, TestController] })
class AppModule {}

NestFactory.create(AppModule).then((app) =>
  app
    .useGlobalPipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }))
    .listen(process.argv[2], '127.0.0.1'),
);
